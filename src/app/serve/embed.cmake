# Writes OUTPUT, the source file behind serve/page.hpp, from the page's FILES and its STYLES.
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
file(APPEND ${OUTPUT} "  };\n  return files;\n}\n")
foreach(file IN LISTS STYLES)
  cmake_path(GET file STEM name)
  text_literal(${file} literal)
  file(APPEND ${OUTPUT}
       "\nstd::string_view terrane::style_${name}_template() { return ${literal}; }\n")
endforeach()
