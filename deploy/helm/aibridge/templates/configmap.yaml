apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "aibridge.metadata" (list . "config") | nindent 2 }}
data:
  aibridge.yaml: |
    {{- include "aibridge.configFile" . | nindent 4 }}
