<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1"><colorPalette><paletteEntry value="1" color="#2a4fd0" alpha="255" label="Af"/>
<paletteEntry value="2" color="#3f86e8" alpha="255" label="Am"/>
<paletteEntry value="3" color="#74b4f0" alpha="255" label="Aw"/>
<paletteEntry value="4" color="#e8483a" alpha="255" label="BWh"/>
<paletteEntry value="5" color="#f4a09a" alpha="255" label="BWk"/>
<paletteEntry value="6" color="#eea33c" alpha="255" label="BSh"/>
<paletteEntry value="7" color="#f8da80" alpha="255" label="BSk"/>
<paletteEntry value="8" color="#f4ee4c" alpha="255" label="Csa"/>
<paletteEntry value="9" color="#c8c83c" alpha="255" label="Csb"/>
<paletteEntry value="10" color="#98983a" alpha="255" label="Csc"/>
<paletteEntry value="11" color="#a4f0a0" alpha="255" label="Cwa"/>
<paletteEntry value="12" color="#6cc470" alpha="255" label="Cwb"/>
<paletteEntry value="13" color="#44984a" alpha="255" label="Cwc"/>
<paletteEntry value="14" color="#c8f064" alpha="255" label="Cfa"/>
<paletteEntry value="15" color="#78e058" alpha="255" label="Cfb"/>
<paletteEntry value="16" color="#44b830" alpha="255" label="Cfc"/>
<paletteEntry value="17" color="#ea5ce8" alpha="255" label="Dsa"/>
<paletteEntry value="18" color="#c044c0" alpha="255" label="Dsb"/>
<paletteEntry value="19" color="#964696" alpha="255" label="Dsc"/>
<paletteEntry value="20" color="#966e96" alpha="255" label="Dsd"/>
<paletteEntry value="21" color="#b0b4f8" alpha="255" label="Dwa"/>
<paletteEntry value="22" color="#6c84dc" alpha="255" label="Dwb"/>
<paletteEntry value="23" color="#5458b4" alpha="255" label="Dwc"/>
<paletteEntry value="24" color="#402c8c" alpha="255" label="Dwd"/>
<paletteEntry value="25" color="#5cecf0" alpha="255" label="Dfa"/>
<paletteEntry value="26" color="#50c0f0" alpha="255" label="Dfb"/>
<paletteEntry value="27" color="#248888" alpha="255" label="Dfc"/>
<paletteEntry value="28" color="#185468" alpha="255" label="Dfd"/>
<paletteEntry value="29" color="#b4b4b4" alpha="255" label="ET"/>
<paletteEntry value="30" color="#707070" alpha="255" label="EF"/>
</colorPalette>
</rasterrenderer>
</pipe>
</qgis>
