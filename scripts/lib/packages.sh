# shellcheck shell=bash
# Sourced by the scripts: finds missing system packages, and installs them on Debian and Ubuntu.

# Runs a command, and shows its output only if it fails.
quietly() {
    local output status=0
    output=$("$@" 2>&1) || status=$?
    ((status == 0)) || printf '%s\n' "$output" >&2
    return $status
}

is_installed() {
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1") == installed ]]
}

apt_get() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=300 "$@"
}

# Succeeds if this machine has what the Debian package $1 provides.
has_package() {
    case $1 in
        build-essential) command -v cc && command -v c++ && command -v make ;;
        libopenblas-dev) pkg-config --exists openblas ;;
        octave-dev) command -v mkoctfile ;;
        gnuplot-nox) command -v gnuplot ;;
        ghostscript) command -v gs ;;
        libopenmpi-dev) mpicc -E -x c -include mpi.h /dev/null ;; # the compiler may come without it
        openmpi-bin) command -v mpirun ;;
        python3-venv) python3 -c 'import ensurepip, venv' ;;
        fonts-*) ! command -v dpkg || is_installed "$1" ;;
        octave-nurbs | *-web | *-web-src | *-cross | gcc-* | wine64 | qemu-user) is_installed "$1" ;;
        *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

# Installs those of the named Debian packages that are missing, or names them and fails.
need_packages() (
    # Scripts that run side by side take turns, so that neither sees a half-installed package.
    if command -v flock >/dev/null; then
        exec 9<"${BASH_SOURCE[0]}"
        flock 9
    fi
    local package missing=()
    for package in "$@"; do
        has_package "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "Please install your system's equivalents of these Debian packages: ${missing[*]}" >&2
        return 1
    fi
    echo "Installing missing system packages with apt-get: ${missing[*]}"
    quietly apt_get update
    quietly apt_get install -y --no-install-recommends "${missing[@]}" 9<&-
)

# Unpacks the Debian packages that follow into the folder $1, and installs nothing.
download_packages() (
    cd "$1" || return
    apt-get download -qq "${@:2}" || { apt_get update && apt-get download -qq "${@:2}"; }
    for file in *.deb; do
        dpkg --extract "$file" . && rm "$file"
    done
)

need_build_tools() {
    if ! command -v cargo >/dev/null; then
        echo "Please install Rust first: cargo is not on the PATH." >&2
        return 1
    fi
    need_packages build-essential cmake gfortran octave octave-dev
    # Without these, the build falls back to faer.
    ! command -v apt-get >/dev/null || need_packages pkg-config libopenblas-dev
}

# Makes the virtual environment $1 hold the PyPI requirements that follow.
need_python_packages() {
    local environment=$1
    shift
    [[ $(cat "$environment/installed" 2>/dev/null) != "$*" ]] || return 0
    need_packages python3-venv
    echo "Installing into $environment with pip: $*"
    python3 -m venv "$environment"
    # Few of their modules are ever imported, and compiling them all is most of the wait.
    "$environment/bin/pip" install --quiet --no-compile --disable-pip-version-check "$@"
    echo "$*" >"$environment/installed"
}
