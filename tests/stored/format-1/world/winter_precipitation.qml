<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="67" classificationMax="1577" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="67" maximumValue="1577"><item value="67" color="#f6ebc3" alpha="255" label="67"/>
<item value="444.5" color="#c0ddab" alpha="255" label="444.5"/>
<item value="822" color="#63b5b0" alpha="255" label="822"/>
<item value="1199.5" color="#3279ae" alpha="255" label="1199.5"/>
<item value="1577" color="#28307a" alpha="255" label="1577"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
