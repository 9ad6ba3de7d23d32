# A seed and any number of nodes, with mutual TLS, for `up`; and clients, for `run`. docs/deployment.md has the commands.

x-image: &image
  image: actorsat
  pull_policy: never
  read_only: true
  cap_drop: [ALL]

x-health: &health
  test: [CMD, actorsat, status, --ping, --join, "127.0.0.1:7700"]
  interval: 5s
  timeout: 10s
  retries: 6

services:
  seed:
    <<: *image
    build:
      context: ..
      dockerfile: docker/Dockerfile
    # The first start makes the cluster's certificate, which the volume keeps. A job reads it through its group.
    entrypoint:
      - sh
      - -ec
      - |
        test -f "$$ACTORSAT_CERTIFICATE" || actorsat certificate "$$ACTORSAT_CERTIFICATE"
        chmod g+r "$$ACTORSAT_CERTIFICATE"
        exec actorsat node --data /data
    environment:
      ACTORSAT_CERTIFICATE: /keys/cluster.pem
      ACTORSAT_LISTEN: 0.0.0.0:7700
      ACTORSAT_PUBLIC: seed
      ACTORSAT_WORKERS: ${WORKERS:-1}
    volumes: ["keys:/keys", /data]
    healthcheck: *health
    restart: on-failure

  node:
    <<: *image
    command: [node, --data, /data]
    environment:
      ACTORSAT_CERTIFICATE: /keys/cluster.pem
      ACTORSAT_LISTEN: 0.0.0.0:7700
      ACTORSAT_JOIN: seed:7700,node:7700
      ACTORSAT_WORKERS: ${WORKERS:-1}
    # A volume without a name is one for each container.
    volumes: ["keys:/keys:ro", /data]
    healthcheck: *health
    restart: on-failure
    depends_on:
      seed: { condition: service_healthy }

  solve: &client
    <<: *image
    # The profile keeps the job out of `up`. Arguments of `run` are further options.
    profiles: [job]
    entrypoint: [actorsat, solve, /data/formula.cnf]
    working_dir: /output
    # So that a job with `--user` can still read the certificate.
    group_add: ["1654"]
    environment:
      ACTORSAT_CERTIFICATE: /keys/cluster.pem
      ACTORSAT_JOIN: seed:7700,node:7700
      ACTORSAT_WORKERS: "0"
      ACTORSAT_TIME_LIMIT: ${TIME_LIMIT:-0}
    volumes:
      - keys:/keys:ro
      - ${OUTPUT:-output}:/output
      # Every command fills in the whole file, so a required variable would stop `up` and `down` too.
      - type: bind
        source: ${FORMULA:-/dev/null}
        target: /data/formula.cnf
        read_only: true
    depends_on:
      seed: { condition: service_healthy }

  # For submit, wait, cancel and status.
  client:
    <<: *client
    entrypoint: [actorsat]

volumes:
  keys:
  output:
