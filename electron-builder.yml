appId: org.crosscheck.display
productName: Crosscheck
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: assets/icon.png
directories:
  output: release
  buildResources: assets
publish: null

files:
  - dist
  - assets
  - LICENSE
  - '!dist/types'
  - '!dist/library.cjs'
  # The bundles hold zod already. It is a dependency only for the library's types.
  - '!node_modules/zod'
  # These are needed only to compile a native module.
  - '!**/node_modules/{node-gyp,node-addon-api,tar,undici}'
  - '!node_modules/socketcan/{docs,native,samples,src,build/Release/obj.target}'

# Outside the archive, where a person can read it.
extraResources:
  - { from: dist/NOTICES.txt, to: NOTICES.txt }

# The program runs its own archive and nothing else, whatever its environment and its flags say.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  # It is checked on macOS and Windows.
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false

# Both native modules are N-API, so one build serves Node and every Electron.
npmRebuild: false
# The system can load a native module only from a real file.
asarUnpack:
  - '**/*.node'

linux:
  executableName: crosscheck
  category: Utility
  synopsis: Flight display and engine monitor
  maintainer: The Crosscheck contributors
  # Each is built for the machine that builds it, x64 or arm64, since socketcan is compiled there.
  target: [AppImage, deb]

deb:
  # Listing serial ports needs udevadm.
  recommends: [udev, can-utils]
  # Under Wayland the cover for a hung page cannot be placed over its window.
  executableArgs: [--ozone-platform=x11]

win:
  target: nsis

nsis:
  oneClick: false
  deleteAppDataOnUninstall: false

mac:
  category: public.app-category.utilities
  target: dmg
  # Signed ad hoc. With no signature at all, macOS reports an arm64 build as damaged.
  identity: '-'
  # It is needed only for notarising, and would refuse to load libraries that have no team's signature.
  hardenedRuntime: false
