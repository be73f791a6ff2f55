subdir('C')

# Each language's folder makes its pages from the English ones and its catalogue.
translate_manual = find_program('translate')
english_pages = []
page_names = []

foreach page : pages
  english_pages += files('C' / page + '.page')
  page_names += page + '.page'
endforeach

foreach language : fs.read('../po/LINGUAS').split()
  subdir(language)
endforeach
