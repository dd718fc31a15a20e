{{- /* Each key is the one in the values, else the one in the cluster, else a new one. */ -}}
{{- $wanted := dict }}
{{- if not .Values.existingSecret }}
{{- range list "AIBRIDGE_ADMIN_KEY" "AIBRIDGE_ENCRYPTION_KEY" }}
{{- $_ := set $wanted . (get $.Values.secrets .) }}
{{- end }}
{{- end }}
{{- if .Values.postgres.enabled }}
{{- $_ := set $wanted "POSTGRES_PASSWORD" .Values.postgres.password }}
{{- end }}
{{- if .Values.redis.enabled }}
{{- $_ := set $wanted "REDIS_PASSWORD" .Values.redis.password }}
{{- end }}
{{- if $wanted }}
{{- $data := (lookup "v1" "Secret" .Release.Namespace (include "aibridge.name" (list . "generated"))).data | default dict }}
{{- range $key, $given := $wanted }}
{{- $_ := set $data $key (b64enc $given | default (get $data $key) | default (randAlphaNum 48 | b64enc)) }}
{{- end }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "aibridge.metadata" (list . "generated") | nindent 2 }}
  annotations:
    # The database outlives the release, and is of no use without these.
    helm.sh/resource-policy: keep
type: Opaque
data:
  {{- toYaml $data | nindent 2 }}
{{- end }}
