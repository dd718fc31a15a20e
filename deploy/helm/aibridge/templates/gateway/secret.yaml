{{- if not .Values.existingSecret }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "aibridge.metadata" (list . "gateway") | nindent 2 }}
type: Opaque
{{- with omit .Values.secrets "AIBRIDGE_ADMIN_KEY" "AIBRIDGE_ENCRYPTION_KEY" }}
data:
  {{- range $key, $value := . }}
  {{ quote $key }}: {{ b64enc $value | quote }}
  {{- end }}
{{- end }}
{{- end }}
