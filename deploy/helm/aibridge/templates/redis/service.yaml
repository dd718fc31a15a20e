{{- if .Values.redis.enabled }}
{{ include "aibridge.storeService" (list . "redis" 6379) }}
{{- end }}
