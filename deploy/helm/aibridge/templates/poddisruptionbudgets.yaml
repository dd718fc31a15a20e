{{- range list "gateway" "recorder" }}
{{- $budget := (get $.Values .).podDisruptionBudget }}
{{- if $budget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "aibridge.metadata" (list $ .) | nindent 2 }}
spec:
  maxUnavailable: {{ $budget.maxUnavailable }}
  selector:
    matchLabels:
      {{- include "aibridge.selector" (list $ .) | nindent 6 }}
{{- end }}
{{- end }}
