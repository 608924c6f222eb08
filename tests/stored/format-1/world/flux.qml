<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="0.025" classificationMax="75" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="0.025" maximumValue="75"><item value="0.025" color="#a9d2ea" alpha="0" label="0.025"/>
<item value="0.25" color="#a9d2ea" alpha="230" label="0.25"/>
<item value="2.5" color="#4a8fc4" alpha="255" label="2.5"/>
<item value="75" color="#27608f" alpha="255" label="75"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
</pipe>
</qgis>
