{{- if .Values.postgres.enabled }}
{{ include "aibridge.storeService" (list . "postgres" 5432) }}
{{- end }}
