apiVersion: v1
kind: Pod
metadata:
  {{- include "aibridge.metadata" (list . "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  restartPolicy: Never
  activeDeadlineSeconds: 300
  {{- include "aibridge.podBasics" (list . (pick .Values.gateway "nodeSelector" "tolerations")) | nindent 2 }}
  containers:
    - name: test
      # It calls no provider. It passes if a gateway takes the admin key, reads both stores, and sees a recorder.
      command:
        - sh
        - -ec
        - |
          aibridge queue status
          aibridge queue status --json | grep -Eq '"drained": ?true' || { echo 'No recorder drains the queue.'; exit 1; }
      {{- include "aibridge.container" (list . .Values.recorder) | nindent 6 }}
      env:
        - name: AIBRIDGE_URL
          value: http://{{ include "aibridge.fullname" . }}:{{ .Values.service.port }}
        {{- include "aibridge.secretVariable" (list "AIBRIDGE_TOKEN" (include "aibridge.keysSecret" .) "AIBRIDGE_ADMIN_KEY") | nindent 8 }}
