# Writes OUTPUT, the source file behind serve/page.hpp, from the page's FILES and the STYLE template.
function(text_literal file result)
  file(READ ${file} text)
  set(${result} "R\"terrane_page(${text})terrane_page\"sv" PARENT_SCOPE)
endfunction()

file(WRITE ${OUTPUT} "#include \"app/serve/page.hpp\"\n\nusing namespace std::literals;\n\n"
                     "std::span<const terrane::PageFile> terrane::page_files() {\n"
                     "  static constexpr PageFile files[] = {\n")
foreach(file IN LISTS FILES)
  cmake_path(GET file FILENAME name)
  string(REPLACE "LICENSE" "maplibre-gl-license" name ${name})
  text_literal(${file} literal)
  file(APPEND ${OUTPUT} "{\"${name}\", ${literal}},\n")
endforeach()
text_literal(${STYLE} literal)
file(APPEND ${OUTPUT} "  };\n  return files;\n}\n\n"
                      "std::string_view terrane::style_layers_template() { return ${literal}; }\n")
