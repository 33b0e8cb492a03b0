apiVersion: batch/v1
kind: Job
metadata:
  name: semprop
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  # A pod that is evicted is started again, and resumes. Status 1 is a
  # counterexample and 2 is bad usage, so trying again would change nothing.
  backoffLimitPerIndex: 3
  podFailurePolicy:
    rules:
      - action: FailIndex
        onExitCodes: {containerName: check, operator: In, values: [1, 2]}
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: check
          image: your-image-with-semprop
          command: [semprop, check, --seed, "1", --cases, "10000000", --shard, kubernetes/4, --out, /shared/campaign]
          volumeMounts:
            - {name: shared, mountPath: /shared}
      volumes:
        - name: shared
          persistentVolumeClaim: {claimName: your-read-write-many-claim}
