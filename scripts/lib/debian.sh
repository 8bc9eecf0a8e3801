# shellcheck shell=bash disable=SC2154  # build.sh sets $root
# Splits an installed tree into the packages that packaging/control.in describes.

# move_into PACKAGE PATH...: the paths start from the tree, which is the present folder.
move_into() {
  local package=$1
  shift
  mkdir "../$package"
  cp -a --parents "$@" "../$package"
  rm -r "$@"
}

# pack PACKAGE DEPENDS: from its folder, within the present one.
pack() {
  local package=$1 depends=$2
  install -D -m 644 "$root/LICENSE" "$package/usr/share/doc/$package/copyright"
  install -D -m 644 "$root/packaging/lintian-overrides" "$package/usr/share/lintian/overrides/$package"
  mkdir -p "$package/DEBIAN"
  (cd "$package" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
  sed -n "/^Package: $package\$/,/^\$/p" debian/control | sed -e '/^$/d' \
    -e "s/^Architecture:.*/Architecture: $(dpkg --print-architecture)/" \
    -e "s/^Depends:.*/Depends: $depends\nInstalled-Size: $(du -sk "$package/usr" | cut -f 1)/" >"$package/DEBIAN/control"
  dpkg-deb --root-owner-group -Zgzip --build "$package" . >&2
}

libraries_needed_by() { dpkg-shlibdeps -O "$@" | sed 's/^shlibs:Depends=//'; }

# debian_packages TREE FOLDER: TREE lies in FOLDER, which gets the layout of a source package for Debian's tools.
debian_packages() {
  local library version depends module
  mkdir "$2/debian"
  cp "$root/build/package/packaging/control" "$2/debian/"
  library=$(sed -n 's/^Package: \(libseriatim[0-9].*\)/\1/p' "$2/debian/control")
  version=$(sed -n '/^Version: /{s///p;q}' "$2/debian/control")

  cd "$1" || return
  gzip -9 --no-name usr/share/man/man1/seriatim.1
  chmod 644 usr/lib/*/libseriatim.so.*.*.*
  move_into "$library" usr/lib/*/libseriatim.so.*
  move_into libseriatim-dev usr/include usr/lib
  move_into seriatim usr
  cd "$2" || return

  pack seriatim "$(libraries_needed_by seriatim/usr/bin/*)"
  mkdir "$library/DEBIAN"
  echo 'activate-noawait ldconfig' >"$library/DEBIAN/triggers"
  echo "libseriatim ${library#libseriatim} $library (>= $version)" >"$library/DEBIAN/shlibs"
  pack "$library" "$(libraries_needed_by "$library"/usr/lib/*/libseriatim.so.*.*.*)"
  # pkg-config refuses seriatim.pc unless the modules that it names are there too, even for the shared library.
  depends="$library (= $version)"
  for module in $(pkg-config --print-requires-private libseriatim-dev/usr/lib/*/pkgconfig/seriatim.pc | cut -d ' ' -f 1); do
    depends+=", $(dpkg-query --search "$(pkg-config --path "$module")" | cut -d : -f 1)"
  done
  pack libseriatim-dev "$depends"

  say "the library and its headers are in these files under build/:" libseriatim*.deb
  local command=(seriatim_*.deb)
  mv ./*.deb "$root/build/"
  echo "$root/build/${command[0]}"
}
