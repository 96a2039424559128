"""How a page words those messages of the library that name an option of the command line."""

from ontology_builder.text import Message, message

# Each key is a piece of the library's wording, and the first that fits is taken.
WORDINGS = {
    'this is not valid %(encoding)s.': message('%(file)s, line %(line)s: this is not valid %(encoding)s. Save the file as UTF-8, or fill in “Encoding of a text file”.'),
    'the text is not in %(upper)s.': message('%(file)s, line %(line)s: the text is not in %(upper)s. Save the file as UTF-8, or fill in “Encoding of a text file”.'),
    'Try --encoding utf-8, marc-8': message('%(file)s: there is no encoding “%(name)s”. Try utf-8, marc-8, iso-5426, windows-1253 or iso-8859-7.'),
    'not UTF-8, and may be': message('%(file)s: the file is not UTF-8, and may be %(other)s. Write that or windows-1252 under “Encoding of a text file”, or save the file as UTF-8.'),
    'could be MARC-8 or a Windows': message('%(file)s: the file is not UTF-8. Write marc-8, or a code page such as windows-1252, under “Encoding of a text file”.'),
    'the character set that it claims': message('its text is not in the character set that it claims. Write the right one, such as windows-1253 or marc-8, under “Encoding of a text file”.'),
    'that --encoding names': message('its text is not in the encoding that you named.'),
    'Some of its bytes are not': message('Some of its bytes are not %(name)s, and were read as %(mark)s. If the file is in another character set, fill in “Encoding of a text file”.'),
    'this is not well-formed XML (%(cause)s). If': message('this is not well-formed XML (%(cause)s). If it was cut short, get it again. If it is not in UTF-8, fill in “Encoding of a text file”.'),
    'the encoding that it declares': message('the encoding that it declares cannot be read. Fill in “Encoding of a text file”.'),
    'from --encoding': message('as you named it'),
    '%(lang)s, from --lang': message('%(lang)s, as you named it'),
    'from --lang': message('as you named it'),
    'If it is in the other format': message('it has no heading: read as %(flavour)s, it needs a field from %(other_flavour)s with text in it. If it is in the other format, choose that under “MARC format”.'),
    'swap $y and $z': message('%(place)s: MARC 21 and UNIMARC swap $y and $z, and the headings do not show which is meant. Choose one under “MARC format”.'),
    'Codes were read as': message('Codes were read as %(name)s, going by what $y and $z hold. “MARC format” can overrule that.'),
    'It has no title in %(tag)s': message('It has no title in %(tag)s $a. Add one or, if the record is not %(format)s, choose the other under “MARC format”.'),
    'Choose with --sheet': message('%(file)s: no sheet has a header, and any of %(names)s could be the list of headings. Name one under “Only these sheets”.'),
    'The sheet is hidden': message('The sheet is hidden, and was not read. To read it, name it under “Only these sheets”.'),
    'Ignored columns:': message('Ignored columns: %(names)s. To use one, say what it is under “What columns hold”.'),
    'which has no title and was ignored': message('“%(cell)s” stands in %(name)s, which has no title and was ignored. Give it a title, or say what it is under “What columns hold”.'),
    'no heading column was found among': message('%(place)s: no heading column was found among %(listed)s. Title one column “Heading”, or write its title or letter under “What columns hold”, as in A=heading.'),
    'could each be the heading': message('%(place)s: %(name)s and %(other_name)s could each be the heading. Say what one of them is under “What columns hold”, as in %(column_letter)s=ignore, or =label@en, or =UF.'),
    'No header was recognised, so': message('No header was recognised, so “%(cells)s” was taken as a heading. If it is a title, name it under “What columns hold”.'),
    'give --plain': message('%(file)s: this is not a list of headings, but %(what)s. To read it as one all the same, tick “Each line is a heading”.'),
    '--rule deprecated-link': message('“%(label)s” is deprecated, and this links to it. Review lists such links.'),
    'or give --scheme all': message('Subjects of other vocabularies were left out: %(listed)s. To take them, name each one that you want, or write all, under “Vocabularies to take from titles”.'),
    'which stands. To apply the file': message('“%(label)s”: the file has “%(ours)s”, but someone has since made it “%(theirs)s”, which stands. To apply the file’s, tick “The file wins over later changes”.'),
    'so that stays removed': message('“%(label)s”: the file has “%(value)s”, which was removed here. The file does not say when it was exported, so that stays removed. To add it, tick “The file wins over later changes”.'),
    'so that stays. To remove it': message('“%(label)s”: the file lacks “%(value)s”, which was added here. The file does not say when it was exported, so that stays. To remove it, tick “The file wins over later changes”.'),
    'someone has deleted it since. To': message('“%(label)s” was changed in the file, but someone has deleted it since. To bring it back, tick “The file wins over later changes”.'),
    'and stays deleted': message('“%(label)s” was deleted here, and stays deleted. To bring it back, tick “The file wins over later changes”.'),
    'To apply it once more': message('“%(label)s”: what the file changes here was imported before, and someone has changed it again since. To apply it once more, tick “The file wins over later changes”.'),
    'This edition lacks %(count)s': message('This edition lacks %(count)s of the %(total)s headings, such as “%(example)s”, so it may be incomplete. Nothing was imported. If they are really withdrawn, tick “Take the edition even if it looks incomplete”.'),
    'An edition has to be whole': message('An edition has to be whole, and rows of this one are rejected: %(count)s. Nothing was imported. Mend them, or tick “Take the edition even if it looks incomplete”. %(place)s: %(cause)s'),
    'give --skip-missing': message('No heading or subdivision is “%(label)s”. To leave such rows out, tick “Pass over the headings that we lack”.'),
}  # fmt: skip


def for_a_page(said: object) -> object:
    """The message with its page's wording, and likewise each message within it."""
    if not isinstance(said, Message):
        return said
    wording = next((own for piece, own in WORDINGS.items() if piece in said.template), said)
    return wording.filled(**{name: for_a_page(value) for name, value in said.values.items()})
