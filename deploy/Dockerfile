# From the root of the checkout: docker build -f deploy/Dockerfile -t mendcast .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -DskipTests -pl app -am package && mv app/target/unpacked/mendcast-* /opt/mendcast

FROM eclipse-temurin:17-jre
COPY --from=build /opt/mendcast /opt/mendcast
# A number, so that an orchestrator can tell that it is not root.
USER 10001:10001
WORKDIR /tmp
ENTRYPOINT ["/opt/mendcast/mendcast"]
CMD ["--help"]
