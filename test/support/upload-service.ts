import { serviceFiles } from './service-files';

/** `test.entries`: plain rows that a form on a page adds, one for each photo, and a list and details that show only titles. */
export const ENTRIES = serviceFiles('entries', {
  sources: `<source id="entry" type="table"><fields>
    <field id="title" name="Title" required="true" maxLength="20" isPrimaryName="true"/><field id="author" name="Author"/>
    <field id="photo" name="Photo" dataType="file" required="true" maxSize="3000000"/><field id="extras" dataType="files"/>
  </fields></source>`,
  more: '<interface id="form" type="lum_doui"/><interface id="photos" type="lum_contentQuickList"/>',
  doui: `<interface id="list"><sources><source id="entry"><fields><field id="title"/></fields></source></sources></interface>
    <interface id="details"><sources><source id="entry"><fields><field id="title"/></fields></source></sources></interface>
    <interface id="form"><controls>
      <control:lum_inputText id="author"/>
      <control:lum_multiFileUpload id="photos" name="Photos" allowedFileExtensions="*.jpg;*.png">
        <buttons><add>Pick photos</add></buttons><messages><duplicate>You have that one.</duplicate></messages>
        <controls><control:lum_inputText id="title"/></controls>
      </control:lum_multiFileUpload>
      <control:lum_okButton/>
    </controls><processActions>
      <processAction id="commit" type="tableAddFileMultiRowData"><multiFileUploadControlId>photos</multiFileUploadControlId></processAction>
      <processAction id="commit" scriptPath="keep-copies.js"/>
    </processActions></interface>`,
  files: {
    'keep-copies.js': `export default { async run({ uploads, files, parameters, refuse }) {
      if (parameters.author === 'refused') refuse('Not this author.');
      await files.resolve('copies').mkdirs();
      for (const upload of uploads) await files.resolve('copies/' + upload.parameters.title).write(await upload.open());
    } };`,
  },
});

/** A section whose list page also holds the form. */
export async function addEntries(portal, name) {
  const section = await portal.addSection(name, { serviceId: 'test.entries' });
  const place = (interfaceId) =>
    portal.api('POST', `/pages/${section.listPage.id}/interface-instances`, {
      serviceInstanceId: section.into,
      interfaceId,
      holder: 'content',
    });
  return { ...section, place, form: await place('form') };
}
