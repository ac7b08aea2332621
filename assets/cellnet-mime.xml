<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-cellnet-project">
    <comment>Cellnet project</comment>
    <comment xml:lang="ja">Cellnetプロジェクト</comment>
    <comment xml:lang="zh_CN">Cellnet 项目</comment>
    <comment xml:lang="zh_TW">Cellnet 專案</comment>
    <sub-class-of type="text/plain"/>
    <icon name="cellnet"/>
    <glob pattern="*.ron" weight="40"/>
    <magic priority="60">
      <match type="string" offset="0:3" value="// Cellnet project"/>
    </magic>
  </mime-type>
</mime-info>
