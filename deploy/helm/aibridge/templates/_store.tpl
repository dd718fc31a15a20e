{{/* What the bundled Postgres and Redis share. Each takes (list $ component). */}}

{{/* The fields of a StatefulSet's `spec`, ending in the pod's `spec`, but for its containers and volumes. */}}
{{- define "aibridge.store" -}}
{{- $own := get (first .).Values (last .) -}}
replicas: 1
serviceName: {{ include "aibridge.name" . }}
selector:
  matchLabels:
    {{- include "aibridge.selector" . | nindent 4 }}
volumeClaimTemplates:
  - apiVersion: v1
    kind: PersistentVolumeClaim
    metadata:
      name: data
    spec:
      accessModes: [ReadWriteOnce]
      {{- with $own.storage.className }}
      storageClassName: {{ quote . }}
      {{- end }}
      resources:
        requests:
          storage: {{ $own.storage.size }}
template:
  metadata:
    labels:
      {{- include "aibridge.podLabels" . | nindent 6 }}
    annotations:
      checksum/secrets: {{ $own.password | sha256sum | quote }}
  spec:
    {{- include "aibridge.podBasics" (list (first .) $own) | nindent 4 }}
    terminationGracePeriodSeconds: 60
{{- end }}

{{/* A whole Service: (list $ component port). */}}
{{- define "aibridge.storeService" -}}
{{- $component := slice . 0 2 -}}
apiVersion: v1
kind: Service
metadata:
  {{- include "aibridge.metadata" $component | nindent 2 }}
spec:
  selector:
    {{- include "aibridge.selector" $component | nindent 4 }}
  ports:
    - name: {{ index . 1 }}
      port: {{ last . }}
      targetPort: {{ index . 1 }}
{{- end }}
