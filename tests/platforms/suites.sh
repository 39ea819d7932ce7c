# shellcheck shell=bash
# Sourced by scripts/test: the suites for the second back end, and for other systems.
# Each runs in a subshell, and has its own build tree under build/.

platforms=$PWD/tests/platforms
targets=${CARGO_TARGET_DIR:-$PWD/target}
export CMAKE_BUILD_PARALLEL_LEVEL=2

# Builds the tree $1 with tests. The other arguments go to CMake.
build_tree() {
    cmake -S . -B "$1" --log-level=NOTICE -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF \
        -DQSURF_TESTS=ON -DQSURF_CARGO_TARGET_DIR="$CARGO_TARGET_DIR" "${@:2}"
    cmake --build "$1"
}

# Builds build/faer on a machine whose pkg-config sees only the folder $1.
build_on_faer() {
    export CARGO_TARGET_DIR=$targets/faer
    PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$1 build_tree build/faer -DQSURF_FORTRAN=ON
}

# Every numerical suite, with the gateway from qsurf.build, in a copy of the checkout.
suite_faer() {
    build_on_faer /nonexistent
    # The unit tests would compile the crate again, and `windows` and `arm` run them on faer.
    run_test_crates --no-default-features --features faer
    labelled_tests build/faer 'c|fortran' --parallel 2

    local copy="$PWD/build/faer/a checkout"
    rm -rf "$copy"
    mkdir "$copy"
    git ls-files -z --cached --others --exclude-standard |
        tar --null --files-from - --ignore-failed-read --format posix -c | tar -C "$copy" -x
    run_octave --path "$copy/matlab" --path "$copy/tests/octave" \
        --eval "qsurf.build(); assert(endsWith(qsurf.about(), 'on faer')); run_suite()"
}

# Unpacks Debian's OpenBLAS of the kind $1, without installing it, and prints where it is.
unpack_openblas() {
    local root=$PWD/build/openblas
    local folder=$root/usr/lib/x86_64-linux-gnu/openblas-$1
    if [[ ! -d $folder ]]; then
        mkdir -p "$root"
        download_packages "$root" "libopenblas0-$1" "libopenblas-$1-dev" >&2
        sed -i "s|^libdir=.*|libdir=$folder|" "$folder/pkgconfig/openblas.pc"
    fi
    echo "$folder"
}

# Cargo and CMake fall back to faer and say why, and the host's OpenBLAS is untouched.
suite_fallback() {
    local kind cause folder host alone beside
    for kind in none:'finds no OpenBLAS' serial:'has no locks' openmp:'uses OpenMP'; do
        cause="using the faer back end: .*${kind#*:}" kind=${kind%%:*} folder=/nonexistent
        [[ $kind == none ]] || folder=$(unpack_openblas "$kind")
        PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$folder/pkgconfig \
            cargo clippy --locked --lib -- --deny warnings 2>&1 | expect "$cause"
        (build_on_faer "$folder/pkgconfig") 2>&1 | expect "$cause"

        [[ $kind != none ]] || continue
        host=(tests/install/host_openblas.c -L "$folder" "-Wl,-rpath,$folder" -lopenblas -lm)
        echo 'int main(void) { return 0; }' | cc -x c - "${host[@]}" -o build/faer/alone
        cc -I include tests/install/consumer/cap.c build/faer/lib/libqsurf.a "${host[@]}" \
            -o build/faer/beside
        alone=$(OMP_NUM_THREADS=2 build/faer/alone)
        beside=$(OMP_NUM_THREADS=2 build/faer/beside)
        echo "$kind, $alone"
        test "${beside##*$'\n'}" = "$alone"
    done
    "$platforms/detect_threads"
}

# Shows the lines of its input that match $1. If there is none, it shows them all, and fails.
expect() {
    local text
    text=$(cat)
    grep -E "$1|^error" <<<"$text" && grep -qE "$1" <<<"$text" && return
    printf '%s\nExpected: %s\n' "$text" "$1"
    return 1
}

# Runs the Rust and C suites for the target $2, in the tree build/$1. The rest goes to CMake.
# The tests that the array `too_slow` names are left out.
cross_test() {
    export CARGO_TARGET_DIR=$targets/cross QSURF_CASES=${QSURF_CASES:-$cases}
    build_tree "build/$1" --toolchain "$platforms/$1.cmake" -DQSURF_BACKEND=faer \
        -DCARGO_EXECUTABLE="$platforms/cross-cargo" "${@:3}"
    "$platforms/cross-cargo" test --release --locked --no-default-features --features faer \
        --target "$2" --tests -- "${too_slow[@]/#/--skip=}"
    labelled_tests "build/$1" c --parallel 2 --exclude-regex "^($(IFS='|' && echo "${too_slow[*]}"))$"
}

suite_windows() {
    local tools=$PWD/build/windows/tools mingw=x86_64-w64-mingw32 cases=60 too_slow=()
    export WINEPREFIX=$targets/wine WINEDEBUG=-all WINEPATH="$tools;/usr/$mingw/lib"
    mkdir -p "$tools" "$WINEPREFIX"
    $mingw-gcc -shared "$platforms/bcryptprimitives.c" -o "$tools/bcryptprimitives.dll"
    # Wine's services outlive the program that starts them, and would keep its output open.
    wineserver --persistent >/dev/null 2>&1
    trap 'wineserver --kill' EXIT
    wineboot >/dev/null 2>&1

    source tests/install/matlab_stand_in.sh
    (cd "$tools" && make_windows_matlab_stand_in $mingw)
    cross_test windows x86_64-pc-windows-gnu -DQSURF_MATLAB=ON -DMatlab_MEX_EXTENSION=mexw64 \
        -DMatlab_ROOT_DIR="$tools/matlab_stand_in" -UQSURF_MATLAB_UT_LIBRARY
    run_windows_gateway build/windows/matlab
    build_as_windows_matlab "$tools/checkout"
    run_windows_gateway "$tools/checkout/matlab"
}

# Runs qsurf.build in a new checkout $1, in an Octave that poses as MATLAB on Windows with MinGW.
build_as_windows_matlab() {
    rm -rf "$1"
    mkdir -p "$1"/{matlab/+qsurf/+internal,.cargo,bin}
    ln -s "$PWD"/{Cargo.toml,Cargo.lock,benches,build.rs,include,mex,src} "$1"
    cat matlab/+qsurf/build.m "$platforms/pose_as_matlab.m" >"$1/matlab/+qsurf/build.m"
    # The dependencies are built, and Qsurf itself is left unoptimised, which saves minutes.
    echo 'profile.release.package.qsurf.opt-level = 0' >"$1/.cargo/config.toml"
    # MATLAB keeps its MinGW off the PATH, so cargo must do without a linker.
    ln -s /bin/false "$1/bin/$mingw-gcc"
    MINGW_GCC=$(command -v "$mingw-gcc") MATLAB_ROOT=$tools/matlab_stand_in PATH=$1/bin:$PATH \
        CARGO=$platforms/cross-cargo run_octave --path "$1/matlab" --eval 'qsurf.build()'
}

# Checks and runs the gateway in the matlab folder $1. It must need no DLL of the compiler's.
run_windows_gateway() {
    local gateway=$1/+qsurf/+internal/gateway.mexw64 library
    "$mingw-objdump" -p "$gateway" >"$tools/gateway.txt"
    expect '\] mexFunction$' <"$tools/gateway.txt"
    grep -o 'DLL Name: lib.*' "$tools/gateway.txt" | sort -u |
        diff - <(printf 'DLL Name: lib%s.dll\n' mex mx ut)

    local cc=("$mingw-gcc" -Wall -Wextra -Werror -isystem "$tools/matlab_stand_in/extern/include")
    for library in mex mx ut; do
        "${cc[@]}" -shared "$platforms/mex_api.c" -o "$tools/lib$library.dll"
    done
    "${cc[@]}" "$platforms/mex_host.c" "$tools/libmx.dll" -o "$tools/mex_host.exe"
    wine "$tools/mex_host.exe" "$(realpath "$gateway")"
}

# qemu emulates arithmetic some 30 times slower, so the largest tests run only if QSURF_ALL is set.
suite_arm() {
    local cases=4 too_slow=()
    if [[ -z ${QSURF_ALL:-} ]]; then
        mapfile -t too_slow <"$platforms/too_slow_for_qemu.txt"
        printf 'skipped: %s: too slow under qemu, without QSURF_ALL\n' "${too_slow[@]}"
    fi
    cross_test arm aarch64-unknown-linux-gnu
}

# There is no linker for macOS here, so this shows only that the crate compiles.
suite_macos() {
    CARGO_TARGET_DIR=$targets/cross "$platforms/cross-cargo" check --release --locked --lib \
        --target aarch64-apple-darwin
}
