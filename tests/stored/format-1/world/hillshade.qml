<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="0" classificationMax="255" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="0" maximumValue="255"><item value="0" color="#000000" alpha="255" label="0"/>
<item value="255" color="#ffffff" alpha="255" label="255"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
