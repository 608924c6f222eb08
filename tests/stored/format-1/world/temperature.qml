<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="-4" classificationMax="13" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="-4" maximumValue="13"><item value="-4" color="#3f68a8" alpha="255" label="-4"/>
<item value="0.25" color="#a3cbe0" alpha="255" label="0.25"/>
<item value="4.5" color="#fbf6d5" alpha="255" label="4.5"/>
<item value="8.75" color="#f2a863" alpha="255" label="8.75"/>
<item value="13" color="#b8352b" alpha="255" label="13"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
