{{- range list "gateway" "recorder" }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "aibridge.metadata" (list $ .) | nindent 2 }}
    aibridge/metrics: "true"
spec:
  clusterIP: None
  # A pod that is not ready, or is draining, has the most to tell.
  publishNotReadyAddresses: true
  selector:
    {{- include "aibridge.selector" (list $ .) | nindent 4 }}
  ports:
    - name: metrics
      port: 2112
      targetPort: metrics
      appProtocol: http
{{- end }}
