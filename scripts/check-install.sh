#!/bin/bash
# Installs the tool outside the checkout, with install.sh and from its package, and runs the main job with each.
# Then it builds a program against the library's package. An up-to-date Release build is reused. It needs python3.
# Usage: scripts/check-install.sh
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$root/scripts/install.sh" "$work/it's a prefix"
dotnet pack "$root/YeastSweep.sln" --no-build --nologo --verbosity quiet --output packages

# Only the packages just made are in reach, and a cache of its own keeps an older one of the same version out.
cat > only-local.config << END
<configuration><packageSources><clear /><add key="local" value="$work/packages" /></packageSources></configuration>
END
NUGET_PACKAGES=$work/cache dotnet tool install YeastSweep.Cli --tool-path tool --configfile only-local.config

main_job=(sweep --p 0:1:1001 --alpha 0:1:1001 --cost "0,log:1e-3:1:7")
"it's a prefix/bin/yeastsweep" "${main_job[@]}" --out from-script
tool/yeastsweep "${main_job[@]}" --out from-package
diff -r from-script/data.zarr from-package/data.zarr

python3 - << 'END'
import glob, json, struct, zipfile, zlib
from pathlib import Path

(tool,) = glob.glob("packages/YeastSweep.Cli.*.nupkg")
size = Path(tool).stat().st_size
assert size < 35e6, f"the tool's package has {size} bytes"
with zipfile.ZipFile(tool) as package:
    names = package.namelist()
    for platform in "linux-x64", "linux-arm64", "osx", "win-x64":
        assert any(f"/{platform}/native/libSkiaSharp" in name for name in names), f"no Skia for {platform}"
    for name in names:
        if name.endswith(".dll") and "/native/" not in name:
            image = package.read(name)
            (header,) = struct.unpack_from("<I", image, 0x3C)
            assert struct.unpack_from("<H", image, header + 4) == (0x14C,), f"{name} is built for one platform"

(library,) = glob.glob("packages/YeastSweep.[0-9]*.nupkg")
assert b"<summary>" in zipfile.ZipFile(library).read("lib/net10.0/YeastSweep.xml"), "the library has no XML docs"

for run in Path("from-script"), Path("from-package"):
    assert json.loads((run / "summary.json").read_text())["points"] == 1001 * 1001 * 8
    assert (run / "report.html").stat().st_size > 0
    for name in "phase.png", "advantage-selective.png", "advantage-random.png":
        png = (run / name).read_bytes()
        assert png.startswith(b"\x89PNG") and min(struct.unpack_from(">II", png, 16)) >= 600, f"{run / name} is no large PNG"
        # A blank picture packs to almost nothing.
        assert len(zlib.compress(png)) > 30_000, f"{run / name} looks blank"
        assert png == (Path("from-script") / name).read_bytes(), f"the two installations draw {name} differently"
print(f"The tool's package has {size / 1e6:.1f} MB.")
END

# Its dependencies come from the cache that the build filled.
cache=$(dotnet msbuild "$root/src/YeastSweep" -getProperty:NuGetPackageRoot)
mkdir user
cat > user/user.csproj << END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup><PackageReference Include="YeastSweep" Version="*" /></ItemGroup>
</Project>
END
echo 'return YeastSweep.Storage.RunFolder.Open(args[0])["phi_selfing_selective"].Read()[500] == 0.25 ? 0 : 1;' > user/Program.cs
dotnet restore user --source "$work/packages" --source "$cache" --packages cache --verbosity quiet
dotnet run --project user --no-restore -- "$work/from-package"
echo "Both installations run the main job, and the library's package reads its results."
