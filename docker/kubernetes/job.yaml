# Submits a formula and waits for its answer, which is in the pod's log. The job lives in the cluster, not in this pod.
apiVersion: batch/v1
kind: Job
metadata:
  name: solve
spec:
  backoffLimit: 3
  template:
    spec:
      # A container that is started again in its pod waits for the same job.
      restartPolicy: OnFailure
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 1654, fsGroup: 1654, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: solve
          image: actorsat
          imagePullPolicy: IfNotPresent
          command:
            - sh
            - -ec
            - |
              test -s /output/id || actorsat submit /data/formula.cnf >/output/id
              read -r id </output/id
              exec actorsat wait "$id" --exit-codes scheduler
          env:
            - { name: ACTORSAT_JOIN, value: "actorsat:7700" }
            - { name: ACTORSAT_CERTIFICATE, value: /keys/cluster.pem }
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: keys, mountPath: /keys, readOnly: true }
            - { name: formula, mountPath: /data, readOnly: true }
            - { name: output, mountPath: /output }
      volumes:
        - name: keys
          secret: { secretName: actorsat, defaultMode: 0440 }
        # A ConfigMap holds 1 MB. Mount a volume for a larger formula.
        - name: formula
          configMap: { name: formula }
        - name: output
          emptyDir: {}
