# Glossa and its Postgres. Secrets and further settings go in a file .env beside this one: see docs/deploy.md.
name: glossa

services:
  glossa:
    build:
      context: ../..
      dockerfile: examples/deploy/Dockerfile
    env_file: .env
    environment:
      DATABASE_URL: postgres://glossa@postgres/glossa?sslmode=disable
      # Outside the URL, a password may hold any character.
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      GLOSSA_ADMIN_TOKEN: ${GLOSSA_ADMIN_TOKEN:?set it in .env}
      # A proxy on the host reaches the container from a private address. That is safe to trust only while
      # the port below is closed to other machines.
      GLOSSA_TRUSTED_PROXIES: uniquelocal
    ports:
      - 127.0.0.1:4000:4000
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    # Glossa gives the requests under way 25 seconds, and Docker would wait only 10.
    stop_grace_period: 30s
    read_only: true
    # Files that are dropped on the console are kept here while they are imported.
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    # A line is logged for each request, and Docker's default driver never rotates its files.
    logging:
      driver: local

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: glossa
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    command: postgres -c shared_buffers=256MB -c max_wal_size=2GB
    volumes:
      - postgres:/var/lib/postgresql
    shm_size: 256mb
    healthcheck:
      # Over TCP, since the first start runs a passing server that only has a socket.
      test: pg_isready --host=127.0.0.1 --username=glossa
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  postgres:
