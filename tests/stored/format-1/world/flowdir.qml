<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1"><colorPalette><paletteEntry value="0" color="#2a2622" alpha="255" label="sink"/>
<paletteEntry value="1" color="#f57d7c" alpha="255" label="E"/>
<paletteEntry value="2" color="#ddb957" alpha="255" label="SE"/>
<paletteEntry value="4" color="#a5ea5f" alpha="255" label="S"/>
<paletteEntry value="8" color="#6cf290" alpha="255" label="SW"/>
<paletteEntry value="16" color="#55cdcd" alpha="255" label="W"/>
<paletteEntry value="32" color="#6c90f2" alpha="255" label="NW"/>
<paletteEntry value="64" color="#a45fea" alpha="255" label="N"/>
<paletteEntry value="128" color="#dd57b9" alpha="255" label="NE"/>
</colorPalette>
</rasterrenderer>
</pipe>
</qgis>
