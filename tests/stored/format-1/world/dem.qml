<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" labelsEnabled="0" simplifyDrawingHints="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0" version="3.22.0"><pipe><rasterrenderer type="singlebandpseudocolor" classificationMin="-8000" classificationMax="2601" band="1" opacity="1" alphaBand="-1"><rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="-8000" maximumValue="2601"><item value="-8000" color="#81add3" alpha="255" label="-8000"/>
<item value="-5000" color="#8db7d8" alpha="255" label="-5000"/>
<item value="-3000" color="#99c1de" alpha="255" label="-3000"/>
<item value="-1500" color="#a6cae3" alpha="255" label="-1500"/>
<item value="-700" color="#b1d2e7" alpha="255" label="-700"/>
<item value="-300" color="#bbd9ea" alpha="255" label="-300"/>
<item value="-120" color="#c4dfed" alpha="255" label="-120"/>
<item value="-50" color="#cae4ef" alpha="255" label="-50"/>
<item value="-20" color="#d1e8f1" alpha="255" label="-20"/>
<item value="0" color="#dcf0f4" alpha="255" label="0"/>
<item value="0.01" color="#9fc48f" alpha="255" label="0.01"/>
<item value="650.2574999999999" color="#dfe0a4" alpha="255" label="650.2574999999999"/>
<item value="1300.5049999999999" color="#dcb77f" alpha="255" label="1300.5049999999999"/>
<item value="1950.7524999999998" color="#b08a68" alpha="255" label="1950.7524999999998"/>
<item value="2601" color="#f7f4f0" alpha="255" label="2601"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
<provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
</provider>
<resamplingStage>provider</resamplingStage>
</pipe>
</qgis>
