<?xml version="1.0" encoding="UTF-8"?>
<!-- The model formats that shared-mime-info 2.2 lacks. A file manager calls a thumbnailer only for a type that it knows. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="model/x-ply">
    <comment>PLY model</comment>
    <glob pattern="*.ply"/>
    <magic>
      <match type="string" offset="0" value="ply\nformat "/>
      <match type="string" offset="0" value="ply\r\nformat "/>
    </magic>
  </mime-type>
  <mime-type type="model/vnd.collada+xml">
    <comment>COLLADA model</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.dae"/>
    <root-XML namespaceURI="http://www.collada.org/2005/11/COLLADASchema" localName="COLLADA"/>
  </mime-type>
  <mime-type type="model/x-off">
    <comment>OFF model</comment>
    <glob pattern="*.off"/>
  </mime-type>
  <!-- The extension is also that of Photo CD images, which lack this header. -->
  <mime-type type="model/x-pcd">
    <comment>PCD point cloud</comment>
    <glob pattern="*.pcd"/>
    <magic>
      <match type="string" offset="0" value="# .PCD"/>
      <match type="string" offset="0" value="VERSION .7"/>
      <match type="string" offset="0" value="VERSION 0.7"/>
    </magic>
  </mime-type>
  <!-- Other kinds of file have these two extensions too. The weight lets any program that knows those come first. -->
  <mime-type type="model/x-pts">
    <comment>PTS point cloud</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.pts" weight="40"/>
  </mime-type>
  <mime-type type="model/x-xyz">
    <comment>XYZ point cloud</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.xyz" weight="40"/>
  </mime-type>
</mime-info>
