# Untested: it has not been built by a Docker engine. Its steps, packing and installing, are tested without one.
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack && mv portico-*.tgz /portico.tgz

FROM node:24-bookworm-slim
WORKDIR /opt/portico
RUN --mount=from=build,source=/portico.tgz,target=/portico.tgz \
    npm install --no-audit --no-fund /portico.tgz && npm cache clean --force && \
    install -d -o node -g node /data
ENV PATH=/opt/portico/node_modules/.bin:$PATH HOST=0.0.0.0 PORTICO_DATA=/data
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/v1/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["portico", "start"]
