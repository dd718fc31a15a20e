{{- if .Values.gateway.autoscaling.enabled }}
{{ include "aibridge.autoscaler" (list . "gateway" (dict
  "target" .Values.gateway.autoscaling.targetInflightRequests
  "type" "Pods"
  "metric" "aibridge_interceptions_inflight"
  "query" (printf "sum(aibridge_interceptions_inflight{%s})" (include "aibridge.series" .)))) }}
{{- end }}
