<?xml version="1.0" encoding="UTF-8"?>
<OpenGeoSysGLI>
  <name>box</name>
  <points>
    <point id="0" x="0" y="2" z="0"/>
    <point id="1" x="0.5" y="2" z="0"/>
    <point id="2" x="3" y="0" z="0"/>
    <point id="3" x="3" y="0.65" z="0"/>
  </points>
  <polylines>
    <polyline id="0" name="strip"><pnt>0</pnt><pnt>1</pnt></polyline>
    <polyline id="1" name="ditch"><pnt>2</pnt><pnt>3</pnt></polyline>
  </polylines>
</OpenGeoSysGLI>
