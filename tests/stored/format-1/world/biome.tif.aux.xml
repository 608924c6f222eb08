<PAMDataset>
  <PAMRasterBand band="1">
    <Description>Biome</Description>
    <CategoryNames>
      <Category></Category>
      <Category>ocean</Category>
      <Category>shallow sea</Category>
      <Category>sea ice</Category>
      <Category>lake</Category>
      <Category>salt lake</Category>
      <Category>ice</Category>
      <Category>marsh</Category>
      <Category>beach</Category>
      <Category>snow</Category>
      <Category>tundra</Category>
      <Category>bare</Category>
      <Category>scorched</Category>
      <Category>taiga</Category>
      <Category>shrubland</Category>
      <Category>temperate desert</Category>
      <Category>grassland</Category>
      <Category>temperate deciduous forest</Category>
      <Category>temperate rain forest</Category>
      <Category>subtropical desert</Category>
      <Category>tropical seasonal forest</Category>
      <Category>tropical rain forest</Category>
      <Category>savanna</Category>
    </CategoryNames>
  </PAMRasterBand>
</PAMDataset>
