appId: org.hurdle.workstation
copyright: Copyright © The Hurdle authors
directories:
  output: release
  buildResources: resources
icon: resources/icon.png
publish: null

# SQLite's binding is prebuilt for Node-API, so it runs in Electron as it comes.
npmRebuild: false
files:
  - out/{main,preload,renderer}/**
  - '!**/node_modules/{node,node-*,ml-*,zod}{,/**}' # for the command line and the library only
  - '!**/node_modules/better-sqlite3/{deps,src}{,/**}'
asarUnpack: '**/*.node'
extraResources: [LICENSE, NOTICES.md]

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false

fileAssociations:
  - ext: hurdle
    name: Hurdle book
    description: Hurdle book
    mimeType: application/x-hurdle
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  perMachine: true # a file type can be registered only so
mac:
  target: dmg
  category: public.app-category.finance
linux:
  target: AppImage
  category: Office;Finance
