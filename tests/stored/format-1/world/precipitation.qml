<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="285" classificationMax="2523" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="285" maximumValue="2523"><item value="285" color="#f6ebc3" alpha="255" label="285"/>
<item value="844.5" color="#c0ddab" alpha="255" label="844.5"/>
<item value="1404" color="#63b5b0" alpha="255" label="1404"/>
<item value="1963.5" color="#3279ae" alpha="255" label="1963.5"/>
<item value="2523" color="#28307a" alpha="255" label="2523"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
