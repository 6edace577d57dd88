# One sweep in eight shards, as a Kubernetes Indexed Job. It has not been run on a cluster.
# The claim must be ReadWriteMany and hold the folder clips. docs/reference/deploy.md has the steps.
apiVersion: batch/v1
kind: Job
metadata:
  name: mendcast-sweep
spec:
  completionMode: Indexed
  completions: 8
  parallelism: 8
  backoffLimit: 16
  template:
    spec:
      # A shard that starts again resumes from its journal.
      restartPolicy: OnFailure
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
      containers:
        - name: sweep
          image: mendcast
          imagePullPolicy: IfNotPresent
          env:
            - name: SHARD
              valueFrom:
                fieldRef:
                  fieldPath: metadata.annotations['batch.kubernetes.io/job-completion-index']
            - name: JAVA_OPTS
              value: -XX:MaxRAMPercentage=70
          args:
            - lab
            - sweep
            - --shard=$(SHARD)/8
            - --clips=/data/clips
            - --out=/data/results
            - --runs=32
            - --schemes
            - none
            - echo
            - auto
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
          volumeMounts:
            - {name: data, mountPath: /data}
      volumes:
        - name: data
          persistentVolumeClaim:
            claimName: mendcast-sweep
