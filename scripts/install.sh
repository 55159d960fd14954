#!/bin/sh
# Builds yeastsweep from this clone, and installs it as PREFIX/bin/yeastsweep. It needs only the .NET SDK.
set -eu

fail() {
    echo "install.sh: $1" >&2
    exit "$2"
}

usage="Usage: scripts/install.sh [PREFIX]    (PREFIX is ~/.local unless given)"
case "${1-}" in
    -h | --help) echo "$usage" && exit 0 ;;
    -*) fail "unknown option $1. $usage" 2 ;;
esac
[ $# -le 1 ] || fail "too many arguments. $usage" 2
command -v dotnet > /dev/null || fail "dotnet is not on the PATH. Install the .NET 10 SDK: https://dotnet.microsoft.com/download" 1

prefix=${1:-$HOME/.local}
mkdir -p "$prefix/bin" "$prefix/lib"
prefix=$(CDPATH='' cd "$prefix" && pwd)
home=$prefix/lib/yeastsweep
launcher=$prefix/bin/yeastsweep
mark="# Written by YeastSweep's install.sh."
[ ! -e "$home" ] || [ -e "$home/YeastSweep.Cli.dll" ] || fail "$home holds something else. Move it, or give another prefix." 2
[ ! -e "$launcher" ] || grep -qF "$mark" "$launcher" ||
    fail "$launcher was not installed by this script. Remove it, or give another prefix." 2

cd "$(dirname "$0")/../src/YeastSweep.Cli"
precompile=true
if ! dotnet restore -p:Configuration=Release -p:Precompile=true > /dev/null; then
    echo "The ReadyToRun compiler could not be fetched. Trying without it; the tool will start a little more slowly." >&2
    precompile=false
    dotnet restore -p:Configuration=Release -p:Precompile=false
fi
dotnet build -c Release --no-restore --nologo --verbosity quiet -p:Precompile=$precompile

# Copied beside the old version first, so that a full disk leaves that one whole.
fresh=$(mktemp -d "$home.XXXXXX")
trap 'rm -rf "$fresh"' EXIT
cp -R bin/Release/net10.0 "$fresh/yeastsweep"
rm -rf "$home"
mv "$fresh/yeastsweep" "$home"

# The launcher names the runtime's folder, which on a cluster is seldom where .NET looks by itself.
quote() { printf "'%s'" "$(printf '%s' "$1" | sed "s/'/'\\\\''/g")"; }
runtime=$(dotnet msbuild -getProperty:NetCoreRoot)
cat > "$fresh/launcher" << END
#!/bin/sh
$mark
[ -n "\${DOTNET_ROOT-}" ] || export DOTNET_ROOT=$(quote "$runtime")
exec $(quote "$home/yeastsweep") "\$@"
END
chmod +x "$fresh/launcher"
mv -f "$fresh/launcher" "$launcher"

version=$("$launcher" --version)
echo "Installed $version as $launcher"
case ":$PATH:" in
    *":$prefix/bin:"*) ;;
    *) echo "To run it by name: export PATH=$(quote "$prefix/bin"):\"\$PATH\"" ;;
esac
