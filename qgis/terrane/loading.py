"""Adds a world to a project, with the styles, groups and order of its own `world.qgz`."""

from qgis.core import QgsLayerTree, QgsLayerTreeGroup, QgsProcessingException, QgsProject


def copy_children(source: QgsLayerTreeGroup, target: QgsLayerTreeGroup,
                  project: QgsProject) -> None:
    for child in source.children():
        if QgsLayerTree.isGroup(child):
            copy = target.addGroup(child.name())
            copy_children(child, copy, project)
        else:
            # A clone has an id of its own, so that several worlds can share a project.
            copy = target.addLayer(project.addMapLayer(child.layer().clone(), False))
        copy.setItemVisibilityChecked(child.itemVisibilityChecked())
        copy.setExpanded(child.isExpanded())


def add_world(world_project: str, title: str, project: QgsProject) -> None:
    source = QgsProject()
    if not source.read(world_project):
        raise QgsProcessingException(f"Cannot open {world_project}: {source.error()}")
    if not project.crs().isValid():
        project.setCrs(source.crs())
    copy_children(source.layerTreeRoot(), project.layerTreeRoot().insertGroup(0, title), project)
