<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="-9" classificationMax="10" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="-9" maximumValue="10"><item value="-9" color="#3f68a8" alpha="255" label="-9"/>
<item value="-4.25" color="#a3cbe0" alpha="255" label="-4.25"/>
<item value="0.5" color="#fbf6d5" alpha="255" label="0.5"/>
<item value="5.25" color="#f2a863" alpha="255" label="5.25"/>
<item value="10" color="#b8352b" alpha="255" label="10"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
