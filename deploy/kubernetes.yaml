# Replicas on a PostgreSQL that you provide. The secret `argwire` holds DATABASE_URL and the tokens.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: argwire
spec:
  replicas: 2
  selector:
    matchLabels: { app: argwire }
  template:
    metadata:
      labels: { app: argwire }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: argwire
          # Build the Dockerfile, push it, and name it here.
          image: argwire:1.2.0
          ports:
            - { name: http, containerPort: 3000 }
          envFrom:
            - secretRef: { name: argwire }
          env:
            # A pod gets traffic for a moment after it is told to stop.
            - { name: ARGWIRE_DRAIN_TIME, value: 5s }
            - { name: NODE_OPTIONS, value: --max-old-space-size=256 }
          # It answers nothing until the database is migrated, which may take a while.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 1
            failureThreshold: 600
          # A replica that may hold old catalogs or keys gets no traffic, so none does while the database is down.
          # To go on parsing then, with what is cached, probe /healthz here.
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          resources:
            requests: { cpu: 100m, memory: 160Mi }
            limits: { memory: 512Mi }
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
---
apiVersion: v1
kind: Service
metadata:
  name: argwire
spec:
  selector: { app: argwire }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: argwire
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: argwire }
