<% var top = lum_xpath.getMaps("//data/row[@current][not(string(parentContentId))]")[0];
var rows = lum_xpath.getMaps("//data/row[hidden != 'true']").filter(function (row) {
  return top && row.parentContentId == top.contentId;
});
if (rows.length > 0) { %>
  <nav class="section" aria-labelledby="section-title">
    <h2 id="section-title">${lum_localize('STR_SCHOOL_SECTION')}</h2>
    <ul>
      <% for (var i in rows) { %>
        <li><a href="<%= rows[i].$href %>"<% if (rows[i].$current) print(' aria-current="true"'); %>><%= rows[i].title %></a></li>
      <% } %>
    </ul>
  </nav>
<% } %>
