# shellcheck shell=bash
# Sourced by the other scripts. Sets $root to the checkout, and puts a .NET SDK that global.json accepts on the PATH.
# If the machine has none, Microsoft's installer puts one in .dotnet/, which needs no root and changes nothing else.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

has_sdk() { (cd "$root" && dotnet --version) >/dev/null 2>&1; }

use_own_sdk() {
  # The SDK, unlike ActorSat, would otherwise need the ICU libraries, which small images lack.
  export DOTNET_ROOT="$root/.dotnet" PATH="$root/.dotnet:$PATH" DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
}

install_sdk() {
  local address=https://dot.net/v1/dotnet-install.sh installer="$root/.dotnet/dotnet-install.sh"
  echo "Installing the .NET 10 SDK in $root/.dotnet"
  mkdir -p "$root/.dotnet"
  if command -v curl >/dev/null; then
    curl -fsSL "$address" -o "$installer" || return
  else
    wget -q "$address" -O "$installer" || return
  fi
  bash "$installer" --channel 10.0 --install-dir "$root/.dotnet" --no-path </dev/null
}

if [[ -x $root/.dotnet/dotnet ]]; then
  use_own_sdk
elif ! has_sdk; then
  if ! { install_sdk >&2 && use_own_sdk && has_sdk; }; then
    echo "error: the .NET 10 SDK is missing, and installing it failed (that needs curl or wget, and a network)" >&2
    exit 1
  fi
fi
