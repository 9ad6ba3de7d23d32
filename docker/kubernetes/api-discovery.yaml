# Only for cluster.discovery = kubernetes-api: lets the nodes list the pods of their namespace.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: actorsat
rules:
  - { apiGroups: [""], resources: [pods], verbs: [list] }
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: actorsat
roleRef: { apiGroup: rbac.authorization.k8s.io, kind: Role, name: actorsat }
subjects:
  - { kind: ServiceAccount, name: actorsat }
