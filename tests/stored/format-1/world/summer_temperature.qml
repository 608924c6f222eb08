<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="2" classificationMax="18" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="2" maximumValue="18"><item value="2" color="#3f68a8" alpha="255" label="2"/>
<item value="6" color="#a3cbe0" alpha="255" label="6"/>
<item value="10" color="#fbf6d5" alpha="255" label="10"/>
<item value="14" color="#f2a863" alpha="255" label="14"/>
<item value="18" color="#b8352b" alpha="255" label="18"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
