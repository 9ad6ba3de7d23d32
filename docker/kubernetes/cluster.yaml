# Nodes that find each other by the name of their Service. docs/deployment.md has the commands, and makes the secret.
apiVersion: v1
kind: Service
metadata:
  name: actorsat
spec:
  clusterIP: None
  # A node is ready only once it has found the others.
  publishNotReadyAddresses: true
  selector: { app: actorsat }
  ports:
    - { name: cluster, port: 7700 }
    - { name: http, port: 9100 }
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: actorsat
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: actorsat
spec:
  serviceName: actorsat
  replicas: 3
  podManagementPolicy: Parallel
  # Time for jobs to be copied to a replaced node before the next one goes.
  minReadySeconds: 10
  selector:
    matchLabels: { app: actorsat }
  template:
    metadata:
      labels: { app: actorsat }
    spec:
      serviceAccountName: actorsat
      # Variables whose names start with ACTORSAT_ are settings.
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, runAsUser: 1654, fsGroup: 1654, seccompProfile: { type: RuntimeDefault } }
      # Both copies of a job should not be on one machine.
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: actorsat }
      containers:
        - name: node
          image: actorsat
          imagePullPolicy: IfNotPresent
          args: [node, --listen, "0.0.0.0:7700", --public, $(POD_IP), --data, /data, --http, "0.0.0.0:9100"]
          env:
            - { name: ACTORSAT_JOIN, value: "actorsat:7700" }
            - { name: ACTORSAT_CERTIFICATE, value: /keys/cluster.pem }
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
          ports:
            - { name: cluster, containerPort: 7700 }
            - { name: http, containerPort: 9100 }
          # A node runs a worker for each core of its limit, and sheds workers near its memory limit.
          resources:
            limits: { cpu: "4", memory: 4Gi }
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 6
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            timeoutSeconds: 6
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: keys, mountPath: /keys, readOnly: true }
            - { name: data, mountPath: /data }
      volumes:
        - name: keys
          secret: { secretName: actorsat, defaultMode: 0440 }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        # cluster.store.size-limit, and room for the largest file to be replaced.
        resources:
          requests: { storage: 6Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: actorsat
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: actorsat }
