# Build from the root of the checkout: docker build -f docker/Dockerfile -t actorsat .
# Any images with the .NET 10 SDK, and with its runtime, OpenSSL and a shell, will do.
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/runtime:10.0

FROM ${SDK_IMAGE} AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig README.md ./
COPY hocon hocon
COPY examples/posl examples/posl
COPY src src
RUN dotnet publish src/Cli -c Release -o /app -p:RunAnalyzers=false --disable-build-servers

FROM ${RUNTIME_IMAGE}
COPY --from=build /app /app
# A new volume takes its folder's owner, so that the seed can write the certificate, and a job its files.
RUN mkdir /keys /data /output && chown 1654:1654 /keys /data /output
ENV PATH=/app:/usr/local/bin:/usr/bin:/bin DOTNET_EnableDiagnostics=0
USER 1654:1654
WORKDIR /data
EXPOSE 7700
ENTRYPOINT ["actorsat"]
CMD ["--help"]
