<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="0" classificationMax="2247" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="0" maximumValue="2247"><item value="0" color="#f6ebc3" alpha="255" label="0"/>
<item value="561.75" color="#c0ddab" alpha="255" label="561.75"/>
<item value="1123.5" color="#63b5b0" alpha="255" label="1123.5"/>
<item value="1685.25" color="#3279ae" alpha="255" label="1685.25"/>
<item value="2247" color="#28307a" alpha="255" label="2247"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
