"""Usage: bundle.py archive FOLDER
       bundle.py wheel WHEEL OUT_FOLDER

Gives an installed tree, or a wheel, its own copies of the libraries that it needs and their licences. Only the C and
C++ runtimes are left to the system. For a wheel it prints the path of the new one.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

RUNTIMES = re.compile(r"(ld-linux[-\w]*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+))\.so.*")
# Their code is compiled in, from headers.
HEADERS = ["boost/multiprecision/gmp.hpp", "CLI/CLI.hpp", "nlohmann/json.hpp"]
HERE = Path(__file__).resolve().parent


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def libraries_of(binaries: list[Path]) -> dict[str, Path]:
    """By the name that the loader looks for, with those that they need in turn."""
    found = re.findall(r"^\s*(\S+) => (.*?)(?: \(0x.*)?$", output("ldd", *binaries), re.M)
    return {name: Path(path).resolve(strict=True) for name, path in found if not RUNTIMES.fullmatch(name)}


def own_name(library: str) -> str:
    """A program that loads the module may have another version of a library under the usual name."""
    return library.replace(".so", "-seriatim.so", 1)


def carry_libraries(binaries: list[Path], folder: Path) -> list[Path]:
    """Returns the system's files that it has copied."""
    libraries = libraries_of(binaries)
    folder.mkdir(parents=True)
    copies = [Path(shutil.copy(path, folder / own_name(name))) for name, path in libraries.items()]
    for copy in copies:
        output("patchelf", "--set-soname", copy.name, copy)
    for binary in binaries + copies:
        for name in output("patchelf", "--print-needed", binary).split():
            if name in libraries:
                output("patchelf", "--replace-needed", name, own_name(name), binary)
        output("patchelf", "--set-rpath", f"$ORIGIN/{os.path.relpath(folder, binary.parent)}", binary)
    return list(libraries.values())


def package_of(file: Path) -> str:
    # Debian 12 lists some files of /usr/lib under /lib.
    owners = subprocess.run(["dpkg-query", "--search", file, str(file).removeprefix("/usr")], capture_output=True,
                            text=True).stdout
    if not owners:
        sys.exit(f"{file} is from no package, so its licence is unknown")
    return owners.split(": ")[0]


def carry_licences(files: list[Path], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    lines = ["This carries code from these packages of the system that built it. Each library is a file of its own,",
             "changed only in its name and search path, so it can be replaced. `apt-get source NAME=VERSION` fetches",
             "the source. The terms are in the files beside this one.", ""]
    for package in sorted(set(map(package_of, files))):
        name, source = output("dpkg-query", "--show", "--showformat=${Package} ${source:Package}=${source:Version}",
                              package).split()
        terms = Path("/usr/share/doc", name, "copyright").read_text(encoding="utf-8")
        (folder / f"{name}.txt").write_text(terms, encoding="utf-8")
        for common in Path("/usr/share/common-licenses").iterdir():
            # The LGPL is a supplement to the GPL.
            if f"common-licenses/{common.name}" in terms.replace("licenses/LGPL", "licenses/GPL") + terms:
                shutil.copy(common, folder)
        lines.append(f"{name}: {source}")
    (folder / "README.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")


def bundle(binaries: list[Path], headers: list[str], libraries: Path, licences: Path) -> None:
    output("strip", *binaries)
    carried = carry_libraries(binaries, libraries)
    carry_licences(carried + [Path("/usr/include", header) for header in headers], licences)


def bundle_wheel(wheel: Path, out: Path) -> Path:
    with tempfile.TemporaryDirectory() as scratch:
        output(sys.executable, "-m", "wheel", "unpack", wheel, "--dest", scratch)
        [tree] = Path(scratch).iterdir()
        [about] = tree.glob("*.dist-info")
        [launcher] = tree.glob("*.data/scripts/*")
        [module] = tree.glob("seriatim/*.so")
        # An installer may put commands anywhere, so the real one stays in the package, near its libraries.
        command = launcher.rename(tree / "seriatim/_command")
        launcher.write_text("#!python\n" + (HERE / "launcher.py").read_text(encoding="utf-8"), encoding="utf-8")
        bundle([module, command], [*HEADERS, "pybind11/pybind11.h"], tree / "seriatim/_libraries", about / "licenses")
        for program in command, launcher:
            program.chmod(0o755)
        # It was linked against this system's runtimes, so no older ones are promised.
        tag = "-manylinux_" + str(os.confstr("CS_GNU_LIBC_VERSION")).split()[1].replace(".", "_")
        record = about / "WHEEL"
        record.write_text(record.read_text(encoding="utf-8").replace("-linux", tag), encoding="utf-8")
        output(sys.executable, "-m", "wheel", "pack", tree, "--dest-dir", scratch)
        [packed] = Path(scratch).glob("*.whl")
        draft = Path(shutil.move(packed, out / f"{packed.name}.part"))
        return draft.replace(out / packed.name)


def main(kind: str = "", *paths: str) -> None:
    if kind == "archive" and len(paths) == 1:
        tree = Path(paths[0])
        bundle([tree / "bin/seriatim"], HEADERS, tree / "lib/seriatim", tree / "share/doc/seriatim/licenses")
    elif kind == "wheel" and len(paths) == 2:
        print(bundle_wheel(*map(Path, paths)))
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
