/** The same three settings in each format. */
export const SAMPLE_FILES = {
  json: '{\n  "db": {\n    "Zip": "00420",\n    "version": 1.10,\n    "city": "Zürich"\n  }\n}\n',
  yaml: '# site\ndb:\n  Zip: 00420\n  version: 1.10\n  city: Zürich\n',
  toml: '# site\n[db]\nZip = "00420"\nversion = 1.10\ncity = "Zürich"\n',
  ini: '; site\n[db]\nZip = 00420\nversion: 1.10\ncity = "Zürich"\n',
  dotenv: '# site\n\ndb.Zip=00420\nexport db.version=1.10\ndb.city="Zürich"\n',
  resources: '! site\n\ndb.Zip: 00420\ndb.version:\t1.10\ndb.city: Zürich\n',
}
