{{- range list "gateway" "recorder" }}
{{- $account := (get $.Values .).serviceAccount }}
{{- if $account.create }}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "aibridge.metadata" (list $ . (include "aibridge.serviceAccountName" (list $ .))) | nindent 2 }}
  {{- with $account.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
automountServiceAccountToken: false
{{- end }}
{{- end }}
