<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="160" classificationMax="1043" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="160" maximumValue="1043"><item value="160" color="#f6ebc3" alpha="255" label="160"/>
<item value="380.75" color="#c0ddab" alpha="255" label="380.75"/>
<item value="601.5" color="#63b5b0" alpha="255" label="601.5"/>
<item value="822.25" color="#3279ae" alpha="255" label="822.25"/>
<item value="1043" color="#28307a" alpha="255" label="1043"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
