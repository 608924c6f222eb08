<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1"><colorPalette><paletteEntry value="1" color="#97c0de" alpha="255" label="ocean"/>
<paletteEntry value="2" color="#c6e1ee" alpha="255" label="shallow sea"/>
<paletteEntry value="3" color="#dfebf2" alpha="255" label="sea ice"/>
<paletteEntry value="4" color="#a9d2ea" alpha="255" label="lake"/>
<paletteEntry value="5" color="#bcdcd8" alpha="255" label="salt lake"/>
<paletteEntry value="6" color="#e6f2f8" alpha="255" label="ice"/>
<paletteEntry value="7" color="#9cc2a6" alpha="255" label="marsh"/>
<paletteEntry value="8" color="#eee2b8" alpha="255" label="beach"/>
<paletteEntry value="9" color="#f9fafb" alpha="255" label="snow"/>
<paletteEntry value="10" color="#cdcdb2" alpha="255" label="tundra"/>
<paletteEntry value="11" color="#d2cbc0" alpha="255" label="bare"/>
<paletteEntry value="12" color="#b3a99e" alpha="255" label="scorched"/>
<paletteEntry value="13" color="#94b99a" alpha="255" label="taiga"/>
<paletteEntry value="14" color="#cbca98" alpha="255" label="shrubland"/>
<paletteEntry value="15" color="#e0d5ad" alpha="255" label="temperate desert"/>
<paletteEntry value="16" color="#cfdba0" alpha="255" label="grassland"/>
<paletteEntry value="17" color="#b0cf98" alpha="255" label="temperate deciduous forest"/>
<paletteEntry value="18" color="#98c492" alpha="255" label="temperate rain forest"/>
<paletteEntry value="19" color="#efdcae" alpha="255" label="subtropical desert"/>
<paletteEntry value="20" color="#abcc86" alpha="255" label="tropical seasonal forest"/>
<paletteEntry value="21" color="#80b984" alpha="255" label="tropical rain forest"/>
<paletteEntry value="22" color="#d9d692" alpha="255" label="savanna"/>
</colorPalette>
</rasterrenderer>
</pipe>
</qgis>
