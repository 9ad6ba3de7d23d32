# A seed, any number of nodes and one job, with mutual TLS. From the root of the checkout:
#   FORMULA=$PWD/my.cnf docker compose -f docker/compose.yaml up --build --scale node=3 --exit-code-from solve
# WORKERS sets the workers of each node, and TIME_LIMIT the job's limit in seconds.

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
    # The first start makes the cluster's certificate, which the volume keeps.
    entrypoint: [sh, -c, 'test -f "$$ACTORSAT_CERTIFICATE" || actorsat certificate "$$ACTORSAT_CERTIFICATE"; exec actorsat node']
    environment:
      ACTORSAT_CERTIFICATE: /keys/cluster.pem
      ACTORSAT_LISTEN: 0.0.0.0:7700
      ACTORSAT_PUBLIC: seed
      ACTORSAT_WORKERS: ${WORKERS:-1}
    volumes: ["keys:/keys"]
    healthcheck: *health
    restart: on-failure

  node:
    <<: *image
    command: [node]
    environment:
      ACTORSAT_CERTIFICATE: /keys/cluster.pem
      ACTORSAT_LISTEN: 0.0.0.0:7700
      ACTORSAT_JOIN: seed:7700
      ACTORSAT_WORKERS: ${WORKERS:-1}
    volumes: ["keys:/keys:ro"]
    healthcheck: *health
    restart: on-failure
    depends_on:
      seed: { condition: service_healthy }

  solve:
    <<: *image
    command: [solve, /data/formula.cnf]
    environment:
      ACTORSAT_CERTIFICATE: /keys/cluster.pem
      ACTORSAT_JOIN: seed:7700
      ACTORSAT_WORKERS: "0"
      ACTORSAT_TIME_LIMIT: ${TIME_LIMIT:-0}
    volumes:
      - keys:/keys:ro
      - type: bind
        source: ${FORMULA:?set FORMULA to the full path of a CNF file}
        target: /data/formula.cnf
        read_only: true
    depends_on:
      seed: { condition: service_healthy }

volumes:
  keys:
