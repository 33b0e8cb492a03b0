apiVersion: batch/v1
kind: Job
metadata:
  name: semprop
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  backoffLimitPerIndex: 3
  podFailurePolicy:
    rules:
      # A pod that is evicted resumes, and uses up no retry. The first rule that
      # matches decides, and such a pod exits with 1 if it has a counterexample.
      - action: Ignore
        onPodConditions: [{type: DisruptionTarget, status: "True"}]
      # Status 1 is a counterexample and 2 is bad usage, so a retry would change nothing.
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
